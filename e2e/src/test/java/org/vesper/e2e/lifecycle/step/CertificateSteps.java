package org.vesper.e2e.lifecycle.step;

import java.util.Optional;
import org.vesper.e2e.lifecycle.model.Entity;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.lifecycle.model.OwnCertificate;
import org.vesper.e2e.lifecycle.model.Vetting;

record CertificateSteps(Group group, Dice dice) {
    Optional<Step> obtain() {
        Optional<Vetting> vetting = dice.pick(group.vettings.stream()
                .filter(each -> each.isWhole() && group.served().contains(each.entity))
                .toList());
        return vetting.isPresent() && !dice.oneIn(3)
                ? vetting.flatMap(this::obtainWith)
                : dice.pick(group.holders())
                        .map(entity ->
                                obtain(entity, dice.pick(entity.numbers.now()).orElseThrow(), Optional.empty()));
    }

    Optional<Step> obtainWith(Vetting vetting) {
        return dice.pick(vetting.numbers.stream()
                        .filter(vetting.entity.numbers::has)
                        .toList())
                .map(number -> obtain(vetting.entity, number, Optional.of(vetting)));
    }

    Optional<Step> revoke() {
        boolean byHolder = dice.oneIn(2);
        boolean stolen = dice.oneIn(3);
        // One whose vetting is brief may have expired, and then there is nothing to revoke.
        return dice.pick(group.certificates.stream()
                        .filter(each ->
                                each.unrevoked.holds() && each.vetting.stream().allMatch(Vetting::isWhole))
                        .toList())
                .map(certificate -> new Step(
                        "have the %s revoke %s%s"
                                .formatted(
                                        byHolder ? "holder" : "administrator", certificate, stolen ? " as stolen" : ""),
                        change -> certificate.unrevoked.set(false, change),
                        parties -> parties.certificates.revoke(certificate, byHolder, stolen)));
    }

    private Step obtain(Entity entity, int number, Optional<Vetting> vetting) {
        OwnCertificate certificate =
                new OwnCertificate("certificate-" + group.certificates.size(), entity, number, vetting);
        return new Step(
                "obtain %s of %s for the number %s with %s"
                        .formatted(
                                certificate,
                                entity,
                                number,
                                vetting.map(Vetting::toString).orElse("no vetting")),
                change -> {
                    group.certificates.add(certificate);
                    certificate.unrevoked.set(true, change);
                },
                parties -> parties.certificates.obtain(certificate));
    }
}
