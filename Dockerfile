FROM python:3.11-slim

WORKDIR /source
COPY pyproject.toml constraints.txt README.md ./
COPY bot bot
COPY rules rules
COPY storage storage
RUN pip install --no-cache-dir --constraint constraints.txt ".[postgres]" \
    && useradd --uid 10001 --no-create-home tableside \
    && install --directory --owner tableside --mode 700 /data

USER tableside
WORKDIR /data
VOLUME /data
ENV DATABASE_URL=sqlite+aiosqlite:////data/tableside.db HEARTBEAT_FILE=/tmp/heartbeat
HEALTHCHECK --interval=60s --timeout=20s --start-period=120s CMD ["tableside", "health"]
ENTRYPOINT ["tableside"]
CMD ["run"]
