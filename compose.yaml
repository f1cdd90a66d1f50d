# POSTGRES_PASSWORD=… docker compose up --scale worker=2
x-skelp: &skelp
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    DATABASE_URL: postgresql://skelp:${POSTGRES_PASSWORD:?choose a password of letters and digits}@postgres/skelp
    REDIS_URL: redis://redis
    SKELP_URL: ${SKELP_URL:-}
  volumes:
    - backups:/data
  depends_on:
    postgres:
      condition: service_healthy
    redis:
      condition: service_started

services:
  web:
    <<: *skelp
    command: start --no-worker
    ports:
      - 3000:3000

  worker:
    <<: *skelp
    command: worker

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: skelp
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username skelp
      interval: 3s

  redis:
    image: redis:8
    restart: unless-stopped
    command: redis-server --maxmemory-policy noeviction

volumes:
  backups:
  postgres:
