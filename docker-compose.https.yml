# Adds HTTPS: docker compose -f docker-compose.yml -f docker-compose.https.yml up -d
# Needs SILOWATCH_DOMAIN in .env. docs/installer/https.md has the steps.
services:
  caddy:
    image: caddy:2
    restart: unless-stopped
    environment:
      SILOWATCH_DOMAIN: ${SILOWATCH_DOMAIN:?set it in .env}
      SILOWATCH_TLS: ${SILOWATCH_TLS:-}
      SILOWATCH_UPSTREAM: silowatch:8080
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - ./deploy/Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy-data:/data
    depends_on: [silowatch]

volumes:
  caddy-data:
