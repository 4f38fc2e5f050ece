create table issuer (
    id                text primary key,
    root              text not null,
    sealed_root_key   text not null,
    certificate       text not null,
    sealed_key        text not null
);

-- Losing nonces in a crash only makes clients retry, so they are not worth a write to the journal.
create unlogged table nonce (
    id        text primary key,
    issued_at timestamptz not null
);
create index on nonce (issued_at);

create table account (
    id         text primary key,
    thumbprint text not null unique,
    jwk        text not null,
    contact    text not null
);

-- The serial is recorded before anything is signed with it.
create table issued_certificate (
    serial         text primary key,
    entity         text        not null,
    not_after      timestamptz not null,
    precertificate text,
    chain          text,
    revoked_at     timestamptz
);
create index on issued_certificate (not_after) where revoked_at is not null;

-- What a live certificate rests on: a RespOrg's word for a range of numbers, or a Claim Agent's for a vetting.
create table ground (
    serial          text        not null references issued_certificate,
    issuer          text        not null,
    entity          text        not null,
    vetting         text,
    numbers         int8range,
    token_issued_at timestamptz not null
);
create index on ground (issuer, entity);
create index on ground (serial);
create index on ground (vetting) where vetting is not null;
create index on ground using gist (numbers);

-- An issuer's tokens, up to a time, no longer count for what is not null here.
create table withdrawal (
    issuer       text        not null,
    entity       text,
    vetting      text,
    numbers      int8range,
    tokens_until timestamptz not null,
    recorded_at  timestamptz not null
);
create index on withdrawal (issuer);

create table revocation_list (
    number      bigint primary key,
    this_update timestamptz not null,
    der         bytea       not null
);

create table acme_order (
    id      text primary key,
    account text        not null references account,
    state   text        not null,
    expires timestamptz not null,
    serial  text references issued_certificate,
    error   text
);
create index on acme_order (account, id);

create table acme_authorization (
    id               text primary key,
    acme_order       text not null references acme_order,
    identifier_type  text not null,
    identifier_value text not null,
    token            text,
    validated_at     timestamptz,
    error            text,
    unique (acme_order, identifier_type)
);
