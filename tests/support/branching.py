"""A local git repository, whose branches are merged or rebased as people do it."""

import os
import shutil
import subprocess

_ALONE = {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1", "GIT_EDITOR": "true"}


class Repository:
    """It starts with what is in the folder, on `main`."""

    def __init__(self, root, style="merge"):
        self.root = root
        self._options = [
            "user.name=desk-a",
            "user.email=desk-a@example.invalid",
            f"merge.conflictStyle={style}",
        ]
        self.git("init", "--initial-branch=main")
        self.commit()

    def git(self, *words, check=True):
        options = [word for option in self._options for word in ("-c", option)]
        environment = {key: value for key, value in os.environ.items() if not key.startswith("GIT_")} | _ALONE
        command = ["git", *options, *map(str, words)]
        done = subprocess.run(command, cwd=self.root, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0 or not check, done.stderr
        return done.stdout

    def commit(self):
        self.git("add", "--all")
        self.git("commit", "--allow-empty", "--message=Work")

    def branch(self, name, work):
        self.git("checkout", "-b", name, "main")
        work()
        self.commit()

    def join(self, ours, theirs, how="merge"):
        """Leaves the result in the folder, with no cache. Returns the files of the corpus that conflict."""
        self.git(how, "--abort", check=False)
        self.git("checkout", "--force", "--detach", ours)
        self.git(how, theirs, check=False)
        shutil.rmtree(self.root / ".rulebook", ignore_errors=True)
        return self.git("diff", "--name-only", "--diff-filter=U", "--", "corpus").split()
