create table application (
    id            text primary key,
    claim_agent   text        not null,
    entity        text        not null,
    -- The DER of a TNAuthList, in base64.
    numbers       text        not null,
    sealed_claims text        not null,
    status        text        not null,
    evidence      text,
    submitted_at  timestamptz not null,
    decided_at    timestamptz
);
create index on application (claim_agent, id);
create index on application (entity, id);

create table logo (
    application text primary key references application,
    digest      text    not null,
    media_type  text    not null,
    picture     bytea   not null,
    published   boolean not null
);
create index on logo (digest);
