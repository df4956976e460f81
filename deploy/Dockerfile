# Build from the project's root, after `mvn package`:
#   docker build -f deploy/Dockerfile -t cyclestream:1.1.0 .
# The base has glibc, which RocksDB's native library needs.
FROM eclipse-temurin:17-jre-noble

ARG VERSION=1.1.0
ADD target/cyclestream-${VERSION}.tar.gz /opt/
RUN ln -s "/opt/cyclestream-${VERSION}/bin/cyclestream" /usr/local/bin/cyclestream \
    && useradd --uid 10001 --user-group --no-create-home --home-dir /var/lib/cyclestream cyclestream \
    && install -d -o cyclestream -g cyclestream /var/lib/cyclestream

USER 10001:10001
WORKDIR /var/lib/cyclestream
VOLUME /var/lib/cyclestream

# Off loopback, the service refuses to start without CYCLESTREAM_HTTP_TOKEN.
# Half of the memory is left to RocksDB, which lives outside the heap.
ENV CYCLESTREAM_HTTP_HOST=0.0.0.0 \
    CYCLESTREAM_DATA_DIR=/var/lib/cyclestream \
    JAVA_OPTS="-XX:MaxRAMPercentage=50 -XX:+ExitOnOutOfMemoryError"
EXPOSE 8080

# With USE_SYSTEM_CA_CERTS=1, the base image's entry point has Java trust /certificates/*.crt.
ENTRYPOINT ["/__cacert_entrypoint.sh", "cyclestream"]
CMD ["serve"]
