package dev.reftorture.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.rehearsal.Shell.Ended;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The script on a system whose apt, user and JDK are stand-ins, so that nothing is installed. */
class NeedPackagesTest {
    @TempDir
    Path folder;

    private Shell shell;

    @BeforeEach
    void makeSystem() throws Exception {
        shell = new Shell(folder);
        shell.outputOf("""
                mkdir -p scripts/packages bin
                cp "$SCRIPTS"/{need-packages,install-jdk,from-conda} scripts
                script() { printf '#!/bin/sh\\n%s\\n' "$2" >"$1"; chmod +x "$1"; }
                for tool in dirname grep sed cat uname cc; do script bin/$tool "PATH='$PATH' exec $tool \\"\\$@\\""; done
                script scripts/find-jdk '[ -z "$NO_JDK" ]'
                script bin/id 'echo "$USER_ID"'
                script bin/apt-get 'echo "$*" >>apt.log'
                script bin/apt-cache 'case " default-jdk $OFFERED " in *" $2 "*) echo "  Candidate: 1" ;; esac'
                """);
    }

    @Test
    void whatIsThereNeedsNoPackageOfThatName() throws Exception {
        assertThat(need("USER_ID=0", "renamed library libc.so.6\nother header stdio.h\nthird libc-for cc\n"))
                .isEqualTo(new Ended(0, ""));
        assertThat(folder.resolve("apt.log")).doesNotExist();
    }

    @Test
    void aUserWhoIsNotRootGetsTheCommand() throws Exception {
        Ended ended = need("USER_ID=1001", "one library libnone.so.1\ntwo header none.h\none command none\n");
        assertThat(ended.exitCode()).isEqualTo(2);
        assertThat(ended.output()).endsWith("sudo apt-get install --yes one two\n");
        assertThat(folder.resolve("apt.log")).doesNotExist();
    }

    @Test
    void aPackageThatDoesNotBringWhatWeNeedIsNamed() throws Exception {
        Ended ended = need("USER_ID=0", "empty command none\n");
        assertThat(folder.resolve("apt.log")).content().endsWith(" empty\n");
        assertThat(ended.exitCode()).isEqualTo(2);
        assertThat(ended.output()).contains("do not give what scripts/packages asks of them: empty");
    }

    @Test
    void anOptionalCompilerIsAskedForOnlyWhereAptHasIt() throws Exception {
        String list = "offered command-if-offered none\nlacking command-if-offered none\n";
        assertThat(need("USER_ID=1001 OFFERED=offered", list).output()).endsWith("install --yes offered\n");
    }

    @Test
    void whereChromiumIsOnlyASnapItsTestsCanBeWaived() throws Exception {
        assertThat(need("USER_ID=1001", "chromium browser\n").output()).contains("CHROMIUM=none");
        assertThat(need("USER_ID=1001 OFFERED=chromium", "chromium browser\n").output())
                .contains("install --yes chromium");
        assertThat(need("USER_ID=1001 CHROMIUM=none", "chromium browser\n")).isEqualTo(new Ended(0, ""));
    }

    @Test
    void aJdkComesFromAptOrCondaOrWithInstructions() throws Exception {
        assertThat(need("USER_ID=1001 NO_JDK=1 OFFERED=openjdk-25-jdk-headless", "")
                        .output())
                .contains("install --yes openjdk-25-jdk-headless");

        Ended told = need("USER_ID=0 NO_JDK=1", "");
        assertThat(told.exitCode()).isEqualTo(2);
        assertThat(told.output()).contains("tar -xz -C ~/.jdks");

        shell.outputOf("cp bin/apt-get bin/micromamba");
        assertThat(need("USER_ID=1001 NO_JDK=1", "").exitCode()).isZero();
        assertThat(folder.resolve("apt.log")).content().contains("--prefix " + folder + "/.jdks/", "openjdk=25");
    }

    private Ended need(String settings, String list) throws Exception {
        Files.writeString(folder.resolve("scripts/packages/list"), list);
        return shell.run("PATH=$PWD/bin " + settings + " scripts/need-packages list");
    }
}
