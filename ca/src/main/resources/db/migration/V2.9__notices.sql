-- When a withdrawal puts the certificate on the CRL. revoked_at stays null until then, since release 1 lists whatever has one.
alter table issued_certificate add column revocation_due timestamptz;
create index on issued_certificate (revocation_due) where revocation_due is not null and revoked_at is null;
-- Release 1 marks a withdrawal only by its reason, privilegeWithdrawn.
create index on issued_certificate (entity) where revocation_due is not null or revocation_reason = 9;

-- Each is null in a row of release 1.
alter table ground
    add column token_issued_by timestamptz,
    add column key_id          bytea,
    add column claim_types     text[];

-- Release 1 ignores these columns, and so bars more of the tokens up to tokens_until, but none after it.
alter table withdrawal
    add column claim_type text,
    add column key_id     bytea,
    -- The seq of the first trust list that shows the withdrawal.
    add column first_list bigint;

-- The public feed. A row has a serial, or the digest of an entity.
create table renewal_notice (
    position bigint primary key,
    serial   text,
    entity   bytea,
    at       timestamptz not null
);

-- When the authority ended. It is null in a row of release 1.
alter table withdrawal add column ended_at timestamptz;

-- How far each log has been read. It is in every backup, so a restored CA reads on from there.
create table log_position (
    log_key  bytea primary key,
    frontier text not null
);

-- The account of a certificate that was found in a log. No kid can name it, since its id is not hex.
insert into account (id, thumbprint, jwk, key_mark, contact, deactivated) values ('adopted', 'adopted', '{}', 'adopted', '[]', true);

-- What such a certificate itself tells of its grounds. A carrier's certificate has no holder_mark.
create table adopted_certificate (
    serial      text primary key references issued_certificate,
    scope       bytea       not null,
    holder_mark text,
    carrier     text,
    resp_org    text,
    claim_types text[]      not null,
    logged_at   timestamptz not null,
    not_after   timestamptz not null
);

-- The administrator's orders for serials that are not known here, or not yet.
create table waiting_order (
    serial          text        not null,
    issuer_key_id   bytea       not null,
    key_compromised boolean     not null,
    recorded_at     timestamptz not null
);
create index on waiting_order (serial);

-- The last hour's new accounts that have met no challenge yet.
create table unproven_account (
    account    text primary key references account,
    source     text        not null,
    created_at timestamptz not null
);
create index on unproven_account (source, created_at);
