package org.vesper.resporg.entity;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Optional;
import org.vesper.platform.store.Ids;

/** An entity as its RespOrg knows it. Of all this, only the id ever leaves. */
@Entity
public class Enrolment extends PanacheEntityBase {
    @Id
    String id;

    String respOrg;
    String name;

    Enrolment() {}

    Enrolment(String respOrg, String name) {
        this.id = Ids.forEntity();
        this.respOrg = respOrg;
        this.name = name;
    }

    public static Optional<String> respOrgOf(String entity) {
        return Enrolment.<Enrolment>findByIdOptional(entity).map(enrolment -> enrolment.respOrg);
    }
}
