version: 1.10
log_level: debug
db:
  password: { source: file, ref: secrets/db_password }
