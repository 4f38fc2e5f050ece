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
    chain          text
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
