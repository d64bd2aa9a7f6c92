name: Regressions

on: pull_request

permissions:
  contents: read
  pull-requests: write

concurrency:
  group: regressions-${{ github.ref }}
  cancel-in-progress: true

jobs:
  compare:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      # HEAD is the pull request merged into its base, which is the first parent.
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2
          persist-credentials: false
      - name: Install packages
        run: |
          . scripts/packages.sh
          # shellcheck disable=SC2086
          install_packages $BUILD_PACKAGES
      - name: Build base and head, and compare them
        run: scripts/compare_commits.sh HEAD^1 HEAD build/compared
      - name: Post the summary
        if: ${{ !cancelled() && hashFiles('build/compared/summary.md') != '' }}
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.number }}
          # The tokens of forks and of Dependabot cannot write a comment.
          MAY_COMMENT: ${{ github.event.pull_request.head.repo.full_name == github.repository && github.actor != 'dependabot[bot]' }}
        run: |
          cat build/compared/summary.md >> "$GITHUB_STEP_SUMMARY"
          if [ "$MAY_COMMENT" = true ]; then
            gh pr comment "$NUMBER" --edit-last --create-if-none --body-file build/compared/summary.md
          fi
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: comparison
          path: |
            build/compared/junit.xml
            build/compared/results
