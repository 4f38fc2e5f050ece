create table authority_key (
    id         text primary key,
    party      text        not null,
    sealed_key text        not null,
    created_at timestamptz not null
);
create index on authority_key (party);

create table token_grant (
    id          text primary key,
    entity      text        not null,
    account     text        not null,
    secret_hash text        not null unique,
    created_at  timestamptz not null
);
create index on token_grant (entity, id);
