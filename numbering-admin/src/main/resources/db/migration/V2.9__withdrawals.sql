-- A block that a port has split. Its id still stands for what its RespOrg has of it.
create table split_allocation (
    id           text primary key,
    resp_org     text        not null,
    first_number bigint      not null,
    last_number  bigint      not null,
    split_at     timestamptz not null
);

create table withdrawn_allocation (
    resp_org     text        not null,
    first_number bigint      not null,
    last_number  bigint      not null,
    withdrawn_at timestamptz not null
);
create index on withdrawn_allocation (resp_org, withdrawn_at);

create index on port (ported_at, id);

create table ordered_revocation (
    certificate     text primary key,
    key_compromised boolean     not null,
    ordered_at      timestamptz not null
);

-- The latest withdrawal of an entity's client credentials.
create table credential_withdrawal (
    entity       text primary key,
    resp_org     text        not null,
    withdrawn_at timestamptz not null,
    -- Keycloak was down, and the client must still be deleted there.
    client_left  boolean     not null
);

create index on credential_withdrawal (resp_org);

-- Each unexpired certificate of a row in sighted_name, which names only one. An entity may have several at once.
create table named_certificate (
    shape       text        not null,
    entity      text        not null,
    certificate text        not null,
    until       timestamptz not null,
    primary key (entity, shape, certificate)
);

create index on named_certificate (until);
create index on sighted_name (entity);
create index on dispute (kind, state);
