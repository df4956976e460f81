@echo off
rem Runs cyclestream from an unpacked archive. JAVA_HOME chooses the JVM and JAVA_OPTS adds to its options.
setlocal

if not exist "%~dp0..\lib\" goto nolib
set "java=java.exe"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"

set version=0
for /f "tokens=3" %%v in ('^""%java%" -version 2^>^&1 ^| findstr /c:" version "^"') do set "version=%%~v"
for /f "delims=.-+" %%v in ("%version%") do set "version=%%v"
if %version% LSS 17 goto nojava

set "options=-Xlog:disable -Xlog:all=warning:stderr -Dfile.encoding=UTF-8"
if %version% GEQ 22 set "options=%options% --enable-native-access=ALL-UNNAMED -Djdk.console=java.base"
if %version% GEQ 24 set "options=%options% --sun-misc-unsafe-memory-access=allow"

set "jars=%~dp0..\lib\*"
if defined CYCLESTREAM_CLASSPATH set "jars=%jars%;%CYCLESTREAM_CLASSPATH%"
"%java%" %options% "-Dcyclestream.command=%~0" %JAVA_OPTS% -cp "%jars%" io.cyclestream.cli.Main %*
exit /b %errorlevel%

:nolib
echo cyclestream: This launcher runs an unpacked archive. Make one with: mvn package 1>&2
exit /b 1

:nojava
echo cyclestream: Java 17 or later is needed. Install one, or set JAVA_HOME. 1>&2
exit /b 1
