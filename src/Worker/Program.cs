using EnsMon.Ingest.NetCdf;
using EnsMon.Worker.Cli;

NetCdfLibrary.LoadAheadOfOpenSsl();
return await CommandLine.RunAsync(args);
