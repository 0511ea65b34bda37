# docs/install.md says how to make secrets/tokens.
services:
  xorsmith:
    build: ..
    restart: unless-stopped
    ports:
      - "${XORSMITH_PUBLISH:-127.0.0.1:8080}:8080"
    environment:
      XORSMITH_TOKENS: /run/secrets/tokens
    secrets:
      - tokens
    volumes:
      - data:/data
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true

secrets:
  tokens:
    file: secrets/tokens

volumes:
  data:
    name: xorsmith
