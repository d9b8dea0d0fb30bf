log_level: warn
db:
  host: db1.example.com
  replicas: [db2.example.com, db3.example.com]
http:
  timeout: 5s
upstreams:
  - url: https://a.example.com
