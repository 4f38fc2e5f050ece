package org.vesper.resporg.entity;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.text.Normalizer;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.store.Ids;

/** An entity as its RespOrg knows it. Of all this, only the id ever leaves. */
@Entity
public class Enrolment extends PanacheEntityBase {
    public static final int MAX_TEXT = 200;

    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]++");

    @Id
    String id;

    String respOrg;

    @Enumerated(EnumType.STRING)
    EntityKind kind;

    String name;

    /** The RespOrg's own key for the customer, if it has one. */
    @Nullable
    String reference;

    Enrolment() {}

    Enrolment(String respOrg, EntityKind kind, String name, @Nullable String reference) {
        this.id = Ids.forEntity();
        this.respOrg = respOrg;
        this.kind = kind;
        this.name = name;
        this.reference = reference;
    }

    public static Optional<String> respOrgOf(String entity) {
        return Enrolment.<Enrolment>findByIdOptional(entity).map(enrolment -> enrolment.respOrg);
    }

    /** One spelling for what looks alike, so that a name from a file meets the same name from the API. */
    public static String tidy(String text) {
        return Normalizer.normalize(SPACES.matcher(text).replaceAll(" "), Normalizer.Form.NFC);
    }

    /** The lock under which a RespOrg's references and assignments change. */
    public static String lockOf(String respOrg) {
        return "books of " + respOrg;
    }

    void amend(EntityKind kind, String name, @Nullable String reference) {
        this.kind = kind;
        this.name = name;
        this.reference = reference;
    }
}
