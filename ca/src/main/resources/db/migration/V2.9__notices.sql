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
