package org.vesper.authservice.persona;

import java.util.List;
import org.vesper.authservice.certificate.Certified;
import org.vesper.authservice.certificate.Mandate;

/**
 * Everything about a persona that is stored sealed. The two keys are sealed once more by themselves, so that no record
 * in memory has a private key in it.
 *
 * @param switches the parties that may sign for it
 * @param richDataInResponses whether its claims also go to those who call it
 */
record PersonaState(
        Mandate mandate,
        List<String> switches,
        boolean richDataInResponses,
        String sealedAccountKey,
        String sealedKey,
        Certified certified) {
    PersonaState renewed(String sealedKey, Certified certified) {
        return new PersonaState(mandate, switches, richDataInResponses, sealedAccountKey, sealedKey, certified);
    }
}
