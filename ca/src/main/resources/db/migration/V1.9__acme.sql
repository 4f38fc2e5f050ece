-- An issuing CA. It has no certificate while it waits for the root's signature, and at most one waits.
create table issuer (
    id          text primary key,
    key_handle  text        not null,
    certificate text,
    created_at  timestamptz not null
);
create unique index on issuer ((true)) where certificate is null;

-- Losing nonces in a crash only makes clients retry, so they are not worth a write to the journal.
create unlogged table nonce (
    id        text primary key,
    issued_at timestamptz not null
);
create index on nonce (issued_at);

create table account (
    id          text primary key,
    thumbprint  text    not null unique,
    jwk         text    not null,
    key_mark    text    not null,
    contact     text    not null,
    deactivated boolean not null
);

-- The serial is recorded before anything is signed with it.
create table issued_certificate (
    serial            text primary key,
    issuer            text        not null references issuer,
    account           text        not null references account,
    entity            text        not null,
    scope             bytea       not null,
    key_mark          text        not null,
    not_before        timestamptz not null,
    not_after         timestamptz not null,
    precertificate    text,
    chain             text,
    revoked_at        timestamptz,
    revocation_reason integer
);
create index on issued_certificate (issuer, not_after) where revoked_at is not null;
create index on issued_certificate (key_mark);

-- With an entity, only that one may not use the key: its word is no proof against others.
create table compromised_key (
    key_mark text not null,
    entity   text
);
create index on compromised_key (key_mark);

-- What a live certificate rests on: an authority's word for a range of numbers, or for a basis, which is a vetting or an SPC.
create table ground (
    serial          text        not null references issued_certificate,
    issuer          text        not null,
    entity          text        not null,
    basis           text,
    numbers         int8range,
    token_issued_at timestamptz not null
);
create index on ground (issuer, entity);
create index on ground (serial);
create index on ground (basis) where basis is not null;
create index on ground using gist (numbers);

-- An issuer's tokens, up to a time, no longer count for what is not null here.
create table withdrawal (
    issuer       text        not null,
    entity       text,
    basis        text,
    numbers      int8range,
    tokens_until timestamptz not null,
    recorded_at  timestamptz not null
);
create index on withdrawal (issuer);

create table revocation_list (
    issuer      text primary key references issuer,
    number      bigint      not null,
    this_update timestamptz not null,
    der         bytea       not null
);

create table acme_order (
    id         text primary key,
    account    text        not null references account,
    state      text        not null,
    expires    timestamptz not null,
    -- When the order fails unless it has moved on. That is sooner than its expiry while it is being finalized.
    deadline   timestamptz not null,
    not_before timestamptz,
    not_after  timestamptz,
    replaces   text,
    serial     text references issued_certificate,
    error      text
);
create index on acme_order (account, id);
create index on acme_order (replaces) where replaces is not null;
create index on acme_order (expires);

create table acme_authorization (
    id               text primary key,
    acme_order       text    not null references acme_order on delete cascade,
    identifier_type  text    not null,
    identifier_value text    not null,
    token            text,
    validated_at     timestamptz,
    error            text,
    deactivated      boolean not null,
    unique (acme_order, identifier_type)
);
