# nginx before two replicas, on http://127.0.0.1:8000. Start with: docker compose up --build

x-replica: &replica
  build: .
  environment:
    LIFEPRICE_API_KEYS: ${LIFEPRICE_API_KEYS:-}
    LIFEPRICE_CORS_ORIGINS: ${LIFEPRICE_CORS_ORIGINS:-}
  read_only: true
  volumes:
    - /tmp
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 1g
  restart: unless-stopped
  stop_grace_period: 65s

services:
  replica-1: *replica
  replica-2: *replica
  nginx:
    image: docker.io/library/nginx:1.28-alpine
    ports:
      - "127.0.0.1:8000:8080"
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/nginx.conf:ro
    # nginx looks the replicas up once, so it restarts whenever Compose replaces one.
    depends_on:
      replica-1: {condition: service_healthy, restart: true}
      replica-2: {condition: service_healthy, restart: true}
    restart: unless-stopped
    stop_grace_period: 65s
