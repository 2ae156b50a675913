// Loaded ahead of Saddlepath. A worker thread has no process of its own to report on.
process.on('exit', () => {
  if (!process.chdir.disabled)
    console.log(process.getBuiltinModule('node:fs').readFileSync('/proc/self/status', 'utf8'));
});
