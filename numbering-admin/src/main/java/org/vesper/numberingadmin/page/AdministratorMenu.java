package org.vesper.numberingadmin.page;

import jakarta.enterprise.inject.Produces;
import org.vesper.platform.client.Role;
import org.vesper.platform.page.Menu;

class AdministratorMenu {
    @Produces
    Menu menu() {
        return Menu.of(
                Menu.Link.to("Search", SearchPage.PATH),
                Menu.Link.to("Participants", ParticipantPages.PATH, Role.NUMBER_ADMIN, Role.AUDITOR),
                Menu.Link.to("Allocations", AllocationPage.PATH, Role.NUMBER_ADMIN, Role.AUDITOR, Role.RESP_ORG),
                Menu.Link.to("Logs", LogPage.PATH, Role.NUMBER_ADMIN, Role.AUDITOR),
                Menu.Link.to("Disputes", DisputePages.PATH, Role.NUMBER_ADMIN, Role.AUDITOR, Role.RESP_ORG));
    }
}
