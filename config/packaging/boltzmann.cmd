@echo off
setlocal
set ELECTRON_RUN_AS_NODE=1
"%~dp0..\Boltzmann Workbench.exe" "%~dp0..\resources\app.asar.unpacked\dist\cli.cjs" %*
