create table authority_key (
    party      text primary key,
    sealed_key text not null
);

create table token_grant (
    id          text primary key,
    entity      text        not null,
    account     text        not null,
    secret_hash text        not null unique,
    created_at  timestamptz not null
);
create index on token_grant (entity, id);
