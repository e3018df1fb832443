name: reftorture check
description: Checks a C, C++, Rust or Java reference count under weak memory models, and annotates the lines to fix.

inputs:
  files:
    description: The program or the adapter, and then the sources that it needs, one on each line.
    required: true
  flags:
    description: Flags for the compiler. Quote one that has a space in it. Nothing is expanded.
    default: ""
  engine:
    description: Any of rc11, armv8, tso, sc, jcstress and native, separated by commas.
    default: rc11,armv8
  budget:
    description: The most time to take, apart from stress.
    default: 10m
  compile-commands:
    description: A compile_commands.json, from which the other sources and their flags are taken.
    default: ""
  allow-leaks:
    description: With true, a program's leaks are no defects.
    default: "false"
  working-directory:
    description: The folder that the other inputs' paths start from.
    default: .
  out:
    description: Where the report goes. The default is a new folder outside the workspace.
    default: ""

outputs:
  exit-code:
    description: 0 for a pass, 1 for a defect, 2 for bad input, 3 if inconclusive.
    value: ${{ steps.check.outputs.exit-code }}
  report:
    description: The folder with index.html, results.json, junit.xml and the witnesses.
    value: ${{ steps.check.outputs.report }}

# Inputs reach the script through its environment alone, so that no shell ever reads one as code.
runs:
  using: composite
  steps:
    - id: jdk
      shell: bash
      run: |
        "$GITHUB_ACTION_PATH/scripts/find-jdk" >/dev/null 2>&1 || echo missing=true >>"$GITHUB_OUTPUT"
    - if: steps.jdk.outputs.missing
      uses: actions/setup-java@b6effb05e454b25005698d916606bdc6ffcbf961 # v5.7.0
      with:
        distribution: temurin
        java-version: "25"
    - shell: bash
      run: |
        "$GITHUB_ACTION_PATH/scripts/action-build"
    - id: check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_FILES: ${{ inputs.files }}
        INPUT_FLAGS: ${{ inputs.flags }}
        INPUT_ENGINE: ${{ inputs.engine }}
        INPUT_BUDGET: ${{ inputs.budget }}
        INPUT_COMMANDS: ${{ inputs.compile-commands }}
        INPUT_LEAKS: ${{ inputs.allow-leaks }}
        INPUT_OUT: ${{ inputs.out }}
      run: |
        "$GITHUB_ACTION_PATH/scripts/action-check"
