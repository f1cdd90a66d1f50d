-- CreateEnum
CREATE TYPE "OrderStatus" AS ENUM ('open', 'planned', 'done');

-- CreateEnum
CREATE TYPE "StockStatus" AS ENUM ('free', 'reserved', 'used');

-- CreateEnum
CREATE TYPE "PlanStatus" AS ENUM ('draft', 'approved', 'slit', 'cancelled');

-- AlterTable
ALTER TABLE "Coil" ADD COLUMN     "free" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "freeKg" DOUBLE PRECISION NOT NULL DEFAULT 0,
ADD COLUMN     "parentCoil" TEXT,
ADD COLUMN     "parentId" INTEGER,
ADD COLUMN     "reserved" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "search" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "slit" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "sortKey" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "status" "StockStatus" NOT NULL DEFAULT 'free',
ADD COLUMN     "version" INTEGER NOT NULL DEFAULT 1;

-- AlterTable
ALTER TABLE "Order" ADD COLUMN     "madeMetres" DOUBLE PRECISION NOT NULL DEFAULT 0,
ADD COLUMN     "openKg" DOUBLE PRECISION NOT NULL DEFAULT 0,
ADD COLUMN     "pipeKg" DOUBLE PRECISION NOT NULL DEFAULT 0,
ADD COLUMN     "pipeMetres" DOUBLE PRECISION NOT NULL DEFAULT 0,
ADD COLUMN     "product" TEXT,
ADD COLUMN     "reservedMetres" DOUBLE PRECISION NOT NULL DEFAULT 0,
ADD COLUMN     "search" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "sortKey" TEXT NOT NULL DEFAULT '',
ADD COLUMN     "status" "OrderStatus" NOT NULL DEFAULT 'open',
ADD COLUMN     "strict" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "version" INTEGER NOT NULL DEFAULT 1;

-- AlterTable
ALTER TABLE "Plan" ADD COLUMN     "alternatives" JSONB,
ADD COLUMN     "approvedAt" TIMESTAMPTZ(3),
ADD COLUMN     "approvedById" TEXT,
ADD COLUMN     "basedOnId" TEXT,
ADD COLUMN     "baseline" JSONB,
ADD COLUMN     "chosen" TEXT,
ADD COLUMN     "excluded" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "revision" INTEGER NOT NULL DEFAULT 1,
ADD COLUMN     "status" "PlanStatus" NOT NULL DEFAULT 'draft';

-- AlterTable
ALTER TABLE "Setting" ADD COLUMN     "version" INTEGER NOT NULL DEFAULT 1;

-- CreateTable
CREATE TABLE "Product" (
    "id" TEXT NOT NULL,
    "shape" "Shape" NOT NULL,
    "size" TEXT NOT NULL,
    "grade" TEXT NOT NULL,
    "thicknessMicrons" INTEGER NOT NULL,
    "stripWidthHundredths" INTEGER NOT NULL,
    "pieceLength" DOUBLE PRECISION,
    "kgPerMetre" DOUBLE PRECISION NOT NULL,
    "demo" BOOLEAN NOT NULL DEFAULT false,
    "version" INTEGER NOT NULL DEFAULT 1,
    "sortKey" TEXT NOT NULL DEFAULT '',
    "search" TEXT NOT NULL DEFAULT '',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Product_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Strip" (
    "id" TEXT NOT NULL,
    "heat" TEXT,
    "grade" TEXT NOT NULL,
    "thicknessMicrons" INTEGER NOT NULL,
    "widthHundredths" INTEGER NOT NULL,
    "metres" DOUBLE PRECISION NOT NULL,
    "slitOn" DATE,
    "reservedMetres" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "usedMetres" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "freeMetres" DOUBLE PRECISION NOT NULL,
    "freeKg" DOUBLE PRECISION NOT NULL,
    "status" "StockStatus" NOT NULL,
    "parentId" INTEGER,
    "parentCoil" TEXT,
    "demo" BOOLEAN NOT NULL DEFAULT false,
    "version" INTEGER NOT NULL DEFAULT 1,
    "sortKey" TEXT NOT NULL DEFAULT '',
    "search" TEXT NOT NULL DEFAULT '',
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Strip_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportMapping" (
    "subject" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "signature" TEXT NOT NULL,
    "columns" JSONB NOT NULL,

    CONSTRAINT "ImportMapping_pkey" PRIMARY KEY ("subject","digest")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" SERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "userId" TEXT NOT NULL,
    "userName" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "record" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "changes" JSONB NOT NULL,
    "demo" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PlanCoil" (
    "id" SERIAL NOT NULL,
    "planId" TEXT NOT NULL,
    "sequence" INTEGER NOT NULL,
    "coilId" TEXT,
    "coilName" TEXT NOT NULL,
    "heat" TEXT,
    "grade" TEXT NOT NULL,
    "thicknessMicrons" INTEGER NOT NULL,
    "widthHundredths" INTEGER NOT NULL,
    "isRemnant" BOOLEAN NOT NULL,
    "pricePerTonne" DOUBLE PRECISION NOT NULL,
    "pieces" JSONB NOT NULL,
    "consumedKg" INTEGER NOT NULL,
    "orderedKg" INTEGER NOT NULL,
    "surplusKg" INTEGER NOT NULL,
    "remnantKg" INTEGER NOT NULL,
    "scrapKg" INTEGER NOT NULL,
    "slitAt" TIMESTAMPTZ(3),
    "weighedScrapKg" INTEGER,
    "countedAt" TIMESTAMPTZ(3),
    "demo" BOOLEAN NOT NULL,

    CONSTRAINT "PlanCoil_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Allocation" (
    "id" SERIAL NOT NULL,
    "planId" TEXT NOT NULL,
    "orderId" TEXT NOT NULL,
    "planCoilId" INTEGER,
    "stripId" TEXT NOT NULL,
    "metres" DOUBLE PRECISION NOT NULL,
    "made" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Allocation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PlanGroup" (
    "id" SERIAL NOT NULL,
    "planId" TEXT NOT NULL,
    "countedAt" TIMESTAMPTZ(3) NOT NULL,
    "grade" TEXT NOT NULL,
    "thicknessMicrons" INTEGER NOT NULL,
    "consumedKg" INTEGER NOT NULL,
    "orderedKg" INTEGER NOT NULL,
    "surplusKg" INTEGER NOT NULL,
    "remnantKg" INTEGER NOT NULL,
    "scrapKg" INTEGER NOT NULL,
    "edgeTrimKg" INTEGER NOT NULL,
    "endCropKg" INTEGER NOT NULL,
    "unusedWidthKg" INTEGER NOT NULL,
    "beyondToleranceKg" INTEGER NOT NULL,
    "setups" INTEGER NOT NULL,
    "netCost" DOUBLE PRECISION NOT NULL,
    "currency" TEXT NOT NULL,
    "compared" BOOLEAN NOT NULL,
    "scrapAvoidedKg" INTEGER NOT NULL,
    "steelSavedKg" INTEGER NOT NULL,
    "netCostSaved" DOUBLE PRECISION NOT NULL,
    "leastScrapKg" INTEGER NOT NULL,
    "leastConsumedKg" INTEGER NOT NULL,
    "demo" BOOLEAN NOT NULL,

    CONSTRAINT "PlanGroup_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PlanProduct" (
    "id" SERIAL NOT NULL,
    "planId" TEXT NOT NULL,
    "countedAt" TIMESTAMPTZ(3) NOT NULL,
    "grade" TEXT NOT NULL,
    "thicknessMicrons" INTEGER NOT NULL,
    "product" TEXT NOT NULL,
    "orderedKg" INTEGER NOT NULL,
    "scrapKg" INTEGER NOT NULL,
    "demo" BOOLEAN NOT NULL,

    CONSTRAINT "PlanProduct_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Job" (
    "id" TEXT NOT NULL,
    "number" SERIAL NOT NULL,
    "kind" TEXT NOT NULL,
    "input" JSONB NOT NULL,
    "progress" JSONB,
    "result" JSONB,
    "state" "RunState" NOT NULL DEFAULT 'queued',
    "attempt" INTEGER NOT NULL DEFAULT 0,
    "stopRequested" BOOLEAN NOT NULL DEFAULT false,
    "failure" JSONB,
    "demo" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "startedAt" TIMESTAMPTZ(3),
    "heartbeatAt" TIMESTAMPTZ(3),
    "finishedAt" TIMESTAMPTZ(3),
    "createdById" TEXT NOT NULL,

    CONSTRAINT "Job_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "Strip_sortKey_id_idx" ON "Strip"("sortKey", "id");

-- CreateIndex
CREATE INDEX "Strip_status_idx" ON "Strip"("status");

-- CreateIndex
CREATE INDEX "Strip_parentId_idx" ON "Strip"("parentId");

-- CreateIndex
CREATE INDEX "Strip_demo_idx" ON "Strip"("demo");

-- CreateIndex
CREATE INDEX "AuditEntry_at_id_idx" ON "AuditEntry"("at", "id");

-- CreateIndex
CREATE INDEX "AuditEntry_subject_record_idx" ON "AuditEntry"("subject", "record");

-- CreateIndex
CREATE INDEX "AuditEntry_userId_idx" ON "AuditEntry"("userId");

-- CreateIndex
CREATE INDEX "PlanCoil_coilId_idx" ON "PlanCoil"("coilId");

-- CreateIndex
CREATE INDEX "PlanCoil_countedAt_idx" ON "PlanCoil"("countedAt");

-- CreateIndex
CREATE UNIQUE INDEX "PlanCoil_planId_sequence_key" ON "PlanCoil"("planId", "sequence");

-- CreateIndex
CREATE INDEX "Allocation_planId_idx" ON "Allocation"("planId");

-- CreateIndex
CREATE INDEX "Allocation_orderId_idx" ON "Allocation"("orderId");

-- CreateIndex
CREATE INDEX "Allocation_planCoilId_idx" ON "Allocation"("planCoilId");

-- CreateIndex
CREATE INDEX "Allocation_stripId_idx" ON "Allocation"("stripId");

-- CreateIndex
CREATE INDEX "PlanGroup_planId_idx" ON "PlanGroup"("planId");

-- CreateIndex
CREATE INDEX "PlanGroup_countedAt_idx" ON "PlanGroup"("countedAt");

-- CreateIndex
CREATE INDEX "PlanProduct_planId_idx" ON "PlanProduct"("planId");

-- CreateIndex
CREATE INDEX "PlanProduct_countedAt_idx" ON "PlanProduct"("countedAt");

-- CreateIndex
CREATE UNIQUE INDEX "Job_number_key" ON "Job"("number");

-- CreateIndex
CREATE INDEX "Job_state_idx" ON "Job"("state");

-- CreateIndex
CREATE INDEX "Job_kind_idx" ON "Job"("kind");

-- CreateIndex
CREATE INDEX "Job_createdById_idx" ON "Job"("createdById");

-- CreateIndex
CREATE INDEX "Coil_sortKey_id_idx" ON "Coil"("sortKey", "id");

-- CreateIndex
CREATE INDEX "Coil_status_idx" ON "Coil"("status");

-- CreateIndex
CREATE INDEX "Coil_parentId_idx" ON "Coil"("parentId");

-- CreateIndex
CREATE INDEX "Coil_demo_idx" ON "Coil"("demo");

-- CreateIndex
CREATE INDEX "Order_sortKey_id_idx" ON "Order"("sortKey", "id");

-- CreateIndex
CREATE INDEX "Order_status_idx" ON "Order"("status");

-- CreateIndex
CREATE INDEX "Order_product_idx" ON "Order"("product");

-- CreateIndex
CREATE INDEX "Order_demo_idx" ON "Order"("demo");

-- CreateIndex
CREATE INDEX "Plan_basedOnId_idx" ON "Plan"("basedOnId");

-- AddForeignKey
ALTER TABLE "Order" ADD CONSTRAINT "Order_product_fkey" FOREIGN KEY ("product") REFERENCES "Product"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Coil" ADD CONSTRAINT "Coil_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "PlanCoil"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Strip" ADD CONSTRAINT "Strip_parentId_fkey" FOREIGN KEY ("parentId") REFERENCES "PlanCoil"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEntry" ADD CONSTRAINT "AuditEntry_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Plan" ADD CONSTRAINT "Plan_approvedById_fkey" FOREIGN KEY ("approvedById") REFERENCES "User"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Plan" ADD CONSTRAINT "Plan_basedOnId_fkey" FOREIGN KEY ("basedOnId") REFERENCES "Plan"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PlanCoil" ADD CONSTRAINT "PlanCoil_planId_fkey" FOREIGN KEY ("planId") REFERENCES "Plan"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PlanCoil" ADD CONSTRAINT "PlanCoil_coilId_fkey" FOREIGN KEY ("coilId") REFERENCES "Coil"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Allocation" ADD CONSTRAINT "Allocation_planId_fkey" FOREIGN KEY ("planId") REFERENCES "Plan"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Allocation" ADD CONSTRAINT "Allocation_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE RESTRICT ON UPDATE RESTRICT;

-- AddForeignKey
ALTER TABLE "Allocation" ADD CONSTRAINT "Allocation_planCoilId_fkey" FOREIGN KEY ("planCoilId") REFERENCES "PlanCoil"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PlanGroup" ADD CONSTRAINT "PlanGroup_planId_fkey" FOREIGN KEY ("planId") REFERENCES "Plan"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PlanProduct" ADD CONSTRAINT "PlanProduct_planId_fkey" FOREIGN KEY ("planId") REFERENCES "Plan"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Job" ADD CONSTRAINT "Job_createdById_fkey" FOREIGN KEY ("createdById") REFERENCES "User"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
