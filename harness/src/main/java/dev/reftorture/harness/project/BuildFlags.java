package dev.reftorture.harness.project;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The flags of a build that say where its results go, which are ours to choose. */
public final class BuildFlags {
    private static final Pattern ALONE = Pattern.compile(
            "-[cSE]|-M(M?D?|P|G)|-M[FTQJ].+|-o.+|--output=.*|-Wp,-M.*|-save-temps.*|-ftime-trace.*|-f(deps|module-mapper).*");
    private static final Pattern WITH_A_VALUE = Pattern.compile("-o|--output|-M[FTQJ]|--serialize-diagnostics");

    private BuildFlags() {}

    public static List<String> withoutOutputs(List<String> flags) {
        List<String> kept = new ArrayList<>();
        for (int index = 0; index < flags.size(); index++) {
            String flag = flags.get(index);
            if (flag.matches("-X\\w+|-mllvm") && index + 1 < flags.size()) {
                kept.addAll(List.of(flag, flags.get(++index)));
            } else if (WITH_A_VALUE.matcher(flag).matches()) {
                index++;
            } else if (!ALONE.matcher(flag).matches()) {
                kept.add(flag);
            }
        }
        return kept;
    }
}
