@echo off
rem Runs dgp on Java 17 or later.
rem DGP_OPTS holds options for the JVM, such as -Xmx8g or -Ddgp.algebra=ejml.
setlocal DisableDelayedExpansion

set "DGP_JAVA=java"
if defined JAVA_HOME set "DGP_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if defined JAVA_HOME if exist "%DGP_JAVA%" goto run
if not defined JAVA_HOME where java >nul 2>nul && goto run
echo error: dgp needs Java 17 or later; install it, or correct JAVA_HOME 1>&2
exit /b 1

:run
rem From Java 24, the reader of MATLAB files causes warnings without this option. Older ones refuse it.
set "DGP_UNSAFE=--sun-misc-unsafe-memory-access=allow"
"%DGP_JAVA%" %DGP_UNSAFE% -version >nul 2>nul || set "DGP_UNSAFE="
"%DGP_JAVA%" -XX:-UsePerfData %DGP_UNSAFE% %DGP_OPTS% -jar "%~dp0..\lib\dgp.jar" %*
exit /b %ERRORLEVEL%
