-- An import's id is random, so this orders the listing.
alter table import_job add column position bigint generated always as identity;
create index on import_job (resp_org, position);
