db:
  host: db1
  password: { source: file, ref: secrets/db_password }
