using Reprise.Frontend;
using Ring.Out;

return Desktop.Run(args, new SumoFrontend());
