import { type Product, productSchema } from '@/lib/mill/product';
import { adjustSection, SECTION_COLUMNS, SectionReader } from './section';
import type { TableSpec } from './table';

export const PRODUCT_COLUMNS = {
  code: {
    names: `product code, code, item code, sku, article, код продукта, код, артикул, mã sản phẩm, mã hàng, mã, id, product,
      продукт, наименование, sản phẩm`,
  },
  ...SECTION_COLUMNS,
  size: { ...SECTION_COLUMNS.size, required: true },
  grade: { ...SECTION_COLUMNS.grade, required: true },
};

export function productsTable(): TableSpec<keyof typeof PRODUCT_COLUMNS, Product> {
  const sections = new SectionReader();
  let suggested = 0;
  return {
    columns: PRODUCT_COLUMNS,
    adjust: adjustSection,
    schema: productSchema,
    read: (cells) => {
      if (cells.text('stripWidth') === undefined) suggested++;
      return { id: cells.text('code'), ...sections.read(cells) };
    },
    notices: () => [
      ...(suggested > 0 ? [{ code: 'suggestedWidths' as const, values: { count: suggested } }] : []),
      ...sections.notices(),
    ],
  };
}
