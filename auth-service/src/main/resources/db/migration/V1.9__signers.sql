-- Every change of a signer takes the next revision, and replicas poll for those that they have not seen.
create sequence revision;

create table persona (
    id          text primary key,
    entity      text        not null,
    created_at  timestamptz not null,
    revision    bigint      not null unique,
    -- Null once the persona is removed. The row stays, to tell the replicas.
    sealed      text,
    renew_at    timestamptz,
    attempts    integer     not null,
    last_error  text
);
create index on persona (entity, id);
create index on persona (renew_at);

create table carrier (
    party    text primary key,
    revision bigint not null unique,
    sealed   text   not null
);

-- A removed policy keeps its row, to tell the replicas, and so that its calls can still be traced.
create table switch_policy (
    id       text primary key,
    party    text   not null,
    name     text   not null,
    revision bigint not null unique,
    policy   text
);
create index on switch_policy (party, name);
