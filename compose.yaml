# Two serving processes and two workers on PostgreSQL, with files in an S3-compatible bucket.
# Untested: no Docker engine was at hand where this was written. See docs/operations.md.
x-node: &node
  build: .
  restart: unless-stopped
  # Longer than CHANDLERY_DRAIN_SECONDS, for requests and then for jobs.
  stop_grace_period: 60s
  depends_on:
    database:
      condition: service_healthy
  environment:
    CHANDLERY_DATABASE_URL: postgresql://chandlery:${DATABASE_PASSWORD:?}@database/chandlery
    CHANDLERY_STORAGE_URL: ${CHANDLERY_STORAGE_URL:?such as s3://bucket/prefix}
    CHANDLERY_SECRET_KEY: ${CHANDLERY_SECRET_KEY:?32 or more random characters}
    CHANDLERY_ADMIN_TOKEN: ${CHANDLERY_ADMIN_TOKEN:?}
    AWS_ACCESS_KEY_ID:
    AWS_SECRET_ACCESS_KEY:
    AWS_REGION:
    AWS_ENDPOINT_URL:

services:
  api:
    <<: *node
    command: serve --host 0.0.0.0 --workers 2 --no-jobs
    ports: ["127.0.0.1:8000:8000"]
  worker:
    <<: *node
    command: worker
    deploy:
      replicas: 2
  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: chandlery
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U chandlery
      interval: 2s
      retries: 30

volumes:
  database:
