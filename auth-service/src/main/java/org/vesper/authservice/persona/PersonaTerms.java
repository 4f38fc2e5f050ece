package org.vesper.authservice.persona;

import java.util.List;
import org.vesper.authservice.certificate.Mandate;

/** All that an entity chooses about a persona. */
record PersonaTerms(Mandate mandate, List<String> switches, boolean richDataInResponses) {}
