ARG BASE=debian:bookworm-slim

FROM ${BASE} AS build
WORKDIR /source
# The compiler gets a layer of its own, which a change to the code does not undo.
COPY scripts/lib scripts/lib
RUN bash -ec 'source scripts/lib/setup.sh; need_packages build package'
COPY . .
RUN cp "$(scripts/package)" /xorsmith.deb

FROM ${BASE}
COPY --from=build /xorsmith.deb /tmp/
RUN groupadd --gid 10001 xorsmith \
    && useradd --uid 10001 --gid 10001 --home-dir /data --shell /usr/sbin/nologin xorsmith \
    && install -d -o xorsmith -g xorsmith /data \
    && apt-get update \
    && apt-get install -y --no-install-recommends /tmp/xorsmith.deb ca-certificates curl \
    && rm -rf /tmp/xorsmith.deb /var/lib/apt/lists/*

USER 10001:10001
WORKDIR /data
VOLUME /data
# This address is not loopback, so the daemon also wants XORSMITH_TOKENS or XORSMITH_ALLOW_ANONYMOUS.
ENV XORSMITH_LISTEN=0.0.0.0:8080 XORSMITH_DB=/data/xorsmith.db
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=5s --start-period=10s \
    CMD curl -fsSk --noproxy '*' "http${XORSMITH_TLS_CERT:+s}://127.0.0.1:${XORSMITH_LISTEN##*:}/healthz" || exit 1
ENTRYPOINT ["xorsmith"]
CMD ["serve"]
