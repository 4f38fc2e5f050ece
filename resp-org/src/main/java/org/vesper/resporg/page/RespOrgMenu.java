package org.vesper.resporg.page;

import jakarta.enterprise.inject.Produces;
import org.vesper.platform.client.Role;
import org.vesper.platform.page.Menu;

class RespOrgMenu {
    @Produces
    Menu menu() {
        return Menu.of(
                Menu.Link.to("Entities", EntityPages.PATH, Role.RESP_ORG),
                Menu.Link.to("Numbers", NumberPage.PATH, Role.RESP_ORG),
                Menu.Link.to("Import", ImportPages.PATH, Role.RESP_ORG));
    }
}
