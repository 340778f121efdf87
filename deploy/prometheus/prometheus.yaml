# Scrapes a fleet of rooms. Each needs `web: {listen: "*:8080", token_file: ...}`.
global:
  scrape_interval: 1m

rule_files: [alerts.yaml]

scrape_configs:
  - job_name: roomedge
    authorization:
      credentials_file: /etc/prometheus/roomedge-token
    static_configs:
      - targets: ["lecture-1.example:8080", "lecture-2.example:8080"]
