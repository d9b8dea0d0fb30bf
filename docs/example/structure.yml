db:
  host:
    isa: Str
    default: localhost
    env: DB_HOST
    description: The database server
  port:
    isa: Port
    default: 5432
  replicas:
    isa: ArrayRef[Str]|Undef
    description: Servers that take reads
    examples: [[db2.example.com, db3.example.com]]
  password:
    isa: Str
    sensitive: true
    notes: Keep it in a file of its own, and refer to that.
http:
  timeout:
    isa: Duration
    default: 30s
    description: How long to wait for an answer
log_level:
  isa: Enum[debug,info,warn,error]
  default: info
version:
  isa: Str
  url: https://semver.org
upstreams:
  isa: ArrayRef[Section]
  default: []
  fields:
    url:
      isa: Url
    retries:
      isa: IntRange[0, 10]
      default: 2
