create table audit_entry (
    position    bigint generated always as identity primary key,
    recorded_at timestamptz not null,
    actor       text        not null,
    action      text        not null,
    subject     text        not null,
    detail      text        not null
);

-- The parties that may read an entry: who acted, and whom it concerns.
create table audit_reader (
    party    text   not null,
    position bigint not null references audit_entry,
    primary key (party, position)
);

create function refuse_change() returns trigger language plpgsql as
$$ begin raise exception '% is append-only', tg_table_name; end $$;

create trigger append_only before update or delete or truncate on audit_entry execute function refuse_change();
create trigger append_only before update or delete or truncate on audit_reader execute function refuse_change();
