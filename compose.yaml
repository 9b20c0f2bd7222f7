services:
  tableside:
    build: .
    env_file: .env
    environment:
      HEARTBEAT_FILE: /tmp/heartbeat # the health check needs it, whatever .env says
    volumes:
      - data:/data
    restart: unless-stopped
    stop_grace_period: 30s
    logging:
      driver: json-file
      options:
        max-size: 10m
        max-file: "3"

volumes:
  data:
