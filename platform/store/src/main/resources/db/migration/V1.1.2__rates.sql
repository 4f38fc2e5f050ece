-- A crash refills every bucket, which is not worth a write to the journal for each request.
create unlogged table rate_bucket (
    name    text primary key,
    full_at timestamptz not null
);
