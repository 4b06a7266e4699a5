@echo off
rem Starts castfix from a package on Windows. A checkout is built by "php bin\castfix".
setlocal DisableDelayedExpansion
set "castfix_java="
for %%j in (java.exe) do set "castfix_java=%%~$PATH:j"
if exist "%JAVA_HOME%\bin\java.exe" set "castfix_java=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "castfix_java=%~dp0..\runtime\bin\java.exe"
if not defined castfix_java goto install
"%castfix_java%" -version 2>&1 | findstr /r /c:"version .1[7-9]" /c:"version .[2-9][0-9]" >nul || goto install
"%castfix_java%" "@%~dp0java.options" %CASTFIX_JAVA_OPTS% -jar "%~dp0..\lib\castfix.jar" %*
exit /b %ERRORLEVEL%

:install
echo error: castfix found no Java 17 or later. Install one: winget install Microsoft.OpenJDK.21 1>&2
exit /b 2
