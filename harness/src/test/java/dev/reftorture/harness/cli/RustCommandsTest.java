package dev.reftorture.harness.cli;

import static dev.reftorture.harness.cli.Launch.inProcess;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cli.Launch.Ended;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RustCommandsTest {
    private static final Path ORI = Path.of("../examples/ori-rust/ref.rs");

    @TempDir
    private Path folder;

    @Test
    void theTemplatePassesAndAnAuditGivesItsLinesInRustsWords() {
        Path adapter = folder.resolve("ref.rs");
        assertThat(inProcess("init", adapter).exitCode()).isZero();
        Ended audit = inProcess("audit", adapter);
        assertThat(audit.exitCode()).as(audit.output()).isZero();
        assertThat(audit.output())
                .containsPattern("(?m)^ref.rs:\\d+ +read-modify-write in sync.rs:\\d+ +Release")
                .doesNotContainPattern("(?m)^atomic.rs");
    }

    @Test
    void aCrateIsCheckedWithItsDependencyAndItsFeaturesAndReplays() throws IOException {
        Path count = crate(
                "count",
                "[features]\nacquire = []\n",
                Files.readString(ORI)
                        .replace(
                                "load(Ordering::Relaxed) == 1",
                                "load(if cfg!(feature = \"acquire\") { Ordering::Acquire } else { Ordering::Relaxed }) == 1"));
        Path user = crate(
                "the user",
                "[dependencies]\ncount = { path = \"../count\" }\n[features]\nfixed = [\"count/acquire\"]\n",
                "pub use count::*;\n");

        Ended broken = inProcess("check", user, "--engine", "rc11", "--out", folder.resolve("out"));
        assertThat(broken.exitCode()).as(broken.output()).isOne();
        assertThat(broken.output()).contains("lib.rs:59  Relaxed -> Acquire");
        try (Stream<Path> witnesses = Files.list(folder.resolve("out/witnesses"))) {
            assertThat(inProcess("replay", witnesses.sorted().findFirst().orElseThrow())
                            .exitCode())
                    .isOne();
        }
        assertThat(inProcess("check", user.resolve("Cargo.toml"), "--engine", "sc,rc11", "--features", "fixed")
                        .exitCode())
                .isZero();
        assertThat(List.of(user.resolve("target"), count.resolve("target"))).noneMatch(Files::exists);
    }

    @Test
    void aCrateWithAMainIsAProgram() throws IOException {
        Path crate = crate("program", "", "");
        Files.copy(
                Path.of("src/test/resources/dev/reftorture/harness/check/rust/lost-update.rs"),
                crate.resolve("src/main.rs"));
        Ended check = inProcess("check", crate, "--engine", "sc", "--out", folder.resolve("out"));
        assertThat(check.exitCode()).as(check.output()).isOne();
        assertThat(check.output()).contains("program/main", "main.rs:");
    }

    @Test
    void aCompilerThatIsMissingOrOldIsNamed() throws Exception {
        Path old = Files.writeString(folder.resolve("old"), "#!/bin/sh\necho 'rustc 1.63.0'\necho 'release: 1.63.0'\n");
        assertThat(old.toFile().setExecutable(true)).isTrue();
        Files.copy(ORI, folder.resolve("ref.rs"));
        Ended tooOld = new Launch(folder).under("env", "RUSTC=" + old).run("check ref.rs");
        assertThat(tooOld.exitCode()).isEqualTo(2);
        assertThat(tooOld.output()).contains("needs rustc 1.81 or later, and this is rustc 1.63.0");
        assertThat(new Launch(folder)
                        .under("env", "RUSTC=no-such-rustc")
                        .run("doctor")
                        .output())
                .containsPattern("check Rust .*no-such-rustc");
    }

    private Path crate(String name, String manifest, String library) throws IOException {
        Path crate = folder.resolve(name);
        Files.writeString(Files.createDirectories(crate.resolve("src")).resolve("lib.rs"), library);
        Files.writeString(
                crate.resolve("Cargo.toml"),
                "[package]\nname = \"%s\"\nversion = \"0.0.0\"\nedition = \"2021\"\n%s"
                        .formatted(name.replace(' ', '-'), manifest));
        return crate;
    }
}
