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
"%DGP_JAVA%" -XX:-UsePerfData %DGP_OPTS% -jar "%~dp0..\lib\dgp.jar" %*
exit /b %ERRORLEVEL%
