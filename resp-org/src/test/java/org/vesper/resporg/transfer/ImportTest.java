package org.vesper.resporg.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vesper.platform.event.DomainEvent.Assignment;
import org.vesper.platform.event.DomainEvent.NumbersAssigned;
import org.vesper.resporg.AdvisoryLock;
import org.vesper.resporg.HostedRespOrg;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.testkit.service.ScheduledJobs;

@QuarkusTest
class ImportTest extends ImportFixture {
    private static final String ONE_ROW = "number,name\n#0,Harbor Bank\n";

    @Test
    void aFileIsTriedThenAppliedAndAgainChangesNothing() {
        String file = """
                number,count,reference,name,kind
                #0,10,,Harbor Bank,
                #10,,,HARBOR BANK,Business
                #20,,,A. Resident,person
                #21,,,A. Resident,person
                #30,,c-7,Willow \\ Clinic,
                #31,,c-7,,
                """;
        assertThat(summary(run(file, true))).isEqualTo("valid 6 4 0[]");
        respOrg.get("/v1/entities").body("items.size()", equalTo(0));
        assertThat(summary(run(file, false))).isEqualTo("applied 6 4 0[]");
        assertThat(summary(run(file, false))).isEqualTo("applied 0 0 6[]");
        assertThat(summary(run("number,name\n#40,Harbor Bank\n", false))).isEqualTo("applied 1 0 0[]");

        String clinic = respOrg.get("/v1/entities?reference=c-7")
                .body("items[0].name", equalTo("Willow \\ Clinic"))
                .extract()
                .path("items[0].id");
        respOrg.get("/v1/assignments?entity=" + clinic).body("items.size()", equalTo(2));
        respOrg.get("/v1/inventory").body("items[0].assigned", equalTo(16), "items[0].free", equalTo(84));
        respOrg.get("/v1/inventory/free").body("items.count", equalTo(List.of(9, 8, 8, 59)));
        respOrg.request()
                .get("/v1/inventory/free?limit=1&cursor="
                        + respOrg.request().get("/v1/inventory/free?limit=1").path("next"))
                .then()
                .body("items.count", equalTo(List.of(8)));
        assertThat(announced())
                .flatExtracting(NumbersAssigned::assignments)
                .hasSize(7)
                .contains(new Assignment(clinic, respOrg.numbers(31, 31)));
    }

    @Test
    void oneBadRowKeepsAllOutAndEveryBadRowIsNamed() {
        assertThat(summary(run("number,reference,name\n#0,c-1,Harbor Bank\n#1,c-2,Twin\n#2,c-3,Twin\n", false)))
                .startsWith("applied");
        ImportReport report = run("""
                number,last,entity,reference,name
                #10,#19,,,Good Row
                1.20256E+10,,,,Ruined
                #15,,,,Overlapping
                #0,,,,Taken
                #30,,e-00000000000000000000000000000000,,
                #31,,,c-1,Other Name
                #32,,,c-9,
                #33,,,,Twin
                """, false);

        assertThat(report.state()).isEqualTo(ImportReport.State.FAILED);
        assertThat(report.errors().stream().map(error -> error.row() + " " + error.detail()))
                .satisfiesExactly(
                        error -> assertThat(error).startsWith("3 the number 1.20256E+10 was ruined"),
                        error -> assertThat(error).isEqualTo("4 the numbers overlap those of row 2"),
                        error -> assertThat(error).startsWith("5 some or all of the numbers are already assigned"),
                        error -> assertThat(error).startsWith("6 this RespOrg has no entity"),
                        error -> assertThat(error).startsWith("7 the entity of this row is named \"Harbor Bank\""),
                        error -> assertThat(error).startsWith("8 no entity has this reference"),
                        error -> assertThat(error).startsWith("9 several entities have this name"));
        respOrg.get("/v1/assignments").body("items.size()", equalTo(3));
        respOrg.get("/v1/entities").body("items.size()", equalTo(3));
    }

    @Test
    void onlyTheImportRouteTakesALargeBody() {
        assertThat(summary(run("number,name\n" + "\n".repeat(300_000) + "#0,Harbor Bank", true)))
                .isEqualTo("valid 1 1 0[]");
        respOrg.request().body(" ".repeat(300_000)).post("/v1/entities").then().statusCode(413);
        respOrg.request()
                .body("x")
                .post("/v1/imports?dryRun=yes")
                .then()
                .statusCode(400)
                .body("field", equalTo("dryRun"));
    }

    @Test
    void aFileNeverMatchesTheEntitiesOfAnotherRespOrg() {
        String theirs = HostedRespOrg.listed(world).enrol(json("{'name':'Harbor Bank','reference':'c-1'}"));

        assertThat(summary(run("number,entity\n#0," + theirs, false)))
                .isEqualTo("failed 0 0 0[this RespOrg has no entity " + theirs + "]");
        assertThat(summary(run("number,reference,name\n#0,c-1,Willow Clinic\n#1,,Harbor Bank", false)))
                .isEqualTo("applied 2 2 0[]");
    }

    @Test
    void aRepeatedUploadIsOneImportWhichOnlyItsRespOrgSees() {
        String id = start(respOrg.request().header("Idempotency-Key", "monday"), csv(ONE_ROW));
        assertThat(summary(outcome(id))).isEqualTo("applied 1 1 0[]");

        assertThat(start(respOrg.request().header("Idempotency-Key", "monday"), csv(ONE_ROW)))
                .isEqualTo(id);
        HostedRespOrg.listed(world).get("/v1/imports/" + id).statusCode(404);
        world.pass(Duration.ofDays(30));
        assertThat(summary(report(id))).isEqualTo("applied 1 1 0[]");
    }

    @Test
    void aPortWhileTheFileIsReadKeepsAllOut() throws SQLException {
        String id;
        try (AdvisoryLock held = AdvisoryLock.take(world, "books of " + respOrg.id())) {
            id = start(respOrg.request(), csv(ONE_ROW));
            held.awaitWaiter();
            respOrg.listWith(List.of(respOrg.numbers(1, 99)));
        }

        assertThat(summary(outcome(id))).startsWith("failed 0 0 0[numbers were ported away");
        assertThat(respOrg.assignments()).isEmpty();
        assertThat(announced()).isEmpty();
    }

    @Test
    void anImportThatStoresNoProgressForTwoMinutesIsShownAsFailed() throws SQLException {
        String id;
        try (AdvisoryLock held = AdvisoryLock.take(world, "books of " + respOrg.id())) {
            id = start(respOrg.request(), csv(ONE_ROW));
            held.awaitWaiter();
            world.pass(Duration.ofMinutes(5));

            world.clock().add(Duration.ofSeconds(119));
            assertThat(report(id).state()).isEqualTo(ImportReport.State.CHECKING);
            world.clock().add(Duration.ofSeconds(1));
            assertThat(summary(report(id))).startsWith("failed 0 0 0[the service stopped");
            ScheduledJobs.runThoseOf(ImportQueue.class);
        }

        assertThat(summary(outcome(id))).isEqualTo("applied 1 1 0[]");
    }

    @Test
    void aLargeFileIsAnnouncedInBatchesAndExportedWholeAndReleasedFiveHundredAtATime() {
        // The fictional numbers are too few, so these are under the country code 999, which is not assigned.
        long first = 999_000_000_000L;
        int rows = 5001;
        respOrg.listWith(List.of(NumberRange.between(first, first + rows - 1)));
        String file = IntStream.range(0, rows)
                .mapToObj(i -> "+" + (first + i) + ",Customer " + i % 1000)
                .collect(Collectors.joining("\n", "number,name\n", ""));

        assertThat(summary(run(file, false))).isEqualTo("applied 5001 1000 0[]");

        assertThat(announced())
                .hasSize(11)
                .allSatisfy(event -> assertThat(event.assignments()).hasSizeBetween(1, 500))
                .flatExtracting(NumbersAssigned::assignments)
                .hasSize(rows);
        assertThat(summary(run(respOrg.get("/v1/export").extract().asByteArray(), true)))
                .isEqualTo("valid 0 0 5001[]");
        respOrg.release(NumberRange.between(first, first + 500), null).statusCode(422);
        respOrg.release(NumberRange.between(first, first + 499), null).statusCode(201);
    }

    @Test
    void theListingHasTheRespOrgsOwnImportsWithTheNewestFirst() {
        String applied = run("number,name\n#0,Harbor Bank\n", false).id();
        String failed = run("number,name\n#0,Oak Garage\n", false).id();
        String valid = run("number,name\n#1,Oak Garage\n", true).id();

        String next = respOrg.get("/v1/imports?limit=2")
                .body("items.id", contains(valid, failed), "items.state", contains("valid", "failed"))
                .extract()
                .path("next");

        respOrg.get("/v1/imports?cursor=" + next)
                .body("items.id", contains(applied), "items[0].assignments", equalTo(1));
        HostedRespOrg.listed(world).get("/v1/imports").body("items", empty());
    }

    @Test
    void cellsThatCannotBeReadAreRefusedByRowAndAreQuotedWithinBounds() {
        String huge = "x".repeat(20_000);
        String override = Character.toString(0x202E);

        ImportReport report = run(
                "number,name,kind," + huge + "\n#0,a" + override + "b,\n#1," + Character.toString(0x3164) + ",\n#2,Oak,"
                        + huge + override + "\n" + huge + ",Oak,\n",
                false);

        assertThat(report.errors()).extracting(ImportReport.RowError::row).containsExactly(2L, 3L, 4L, 5L);
        assertThat(Json.write(report)).hasSizeLessThan(3000).doesNotContain(override);
    }
}
