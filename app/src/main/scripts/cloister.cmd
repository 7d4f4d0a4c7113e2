@echo off
rem Starts Cloister from the lib folder beside this script's folder.
rem   JAVA_HOME        the Java to use, 17 or newer; otherwise the one on the PATH
rem   CLOISTER_OPTS    more flags for Java, such as -Xmx8g
setlocal DisableDelayedExpansion
for %%F in ("%~dp0..") do set "CLOISTER_DIR=%%~fF"

if defined JAVA_HOME goto fromJavaHome
set "JAVA=java.exe"
where /q java.exe
if errorlevel 1 goto noJava
goto run

:fromJavaHome
set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not exist "%JAVA%" goto noJava

:run
"%JAVA%" --add-exports=java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED ^
    -XX:Tier4InvocationThreshold=50000 -XX:Tier4MinInvocationThreshold=50 -XX:Tier4CompileThreshold=300000 ^
    -XX:Tier4BackEdgeThreshold=1000000 -XX:Tier3BackEdgeThreshold=5000 -XX:FreqInlineSize=100 -XX:InlineSmallCode=500 -XX:CompileCommand=quiet ^
    "-XX:CompileCommand=CompileThresholdScaling,org.cloister.numerics.internal.Simd*::*,0.01" ^
    "-XX:CompileCommand=BackgroundCompilation,org.cloister.numerics.internal.Simd*::*,false" ^
    "-XX:CompileCommand=dontinline,org.cloister.numerics.internal.Simd*::*" ^
    -XX:ProfileMaturityPercentage=0 ^
    -XX:+UseSerialGC -XX:NewSize=32m -XX:MaxNewSize=64m -XX:MinHeapFreeRatio=4 -XX:MaxRAMPercentage=75 -XX:-UsePerfData ^
    -Dguice_bytecode_gen_option=DISABLED "-Dcloister.home=%CLOISTER_DIR%" %CLOISTER_OPTS% ^
    -cp "%CLOISTER_DIR%\lib\*" org.cloister.app.Main %*
exit /b %ERRORLEVEL%

:noJava
echo cloister: Java 17 or newer is needed; put it on the PATH or set JAVA_HOME 1>&2
exit /b 1
