-- Tells a renewal that is under way from one that is planned for later.
alter table persona add column leased_until timestamptz;

-- Tells the replicas that a carrier's row is gone. It is a table of its own, because release 1 opens every row of carrier.
create table carrier_removal (
    party    text primary key,
    revision bigint not null unique
);
