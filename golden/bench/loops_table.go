package main

// A kernel is a pixel loop, written in a script and for each peer. To add one,
// put a script in kernels, a function in kernels/twins.c and a row below.
type kernel struct {
	script  string
	twin    string // the function in twins.c
	rival   cBuild
	passes  int    // enough to outweigh the noise of starting a process
	scaling target // for the time on one core over the time on two
	numPy   string // the function in twins.py, if there is one
	fx      string // the expression for convert -fx, if there is one
}

// A cBuild is a way to compile a twin, with the target for our time over its time.
type cBuild struct {
	flags string
	goal  target
}

var (
	plainC  = cBuild{"-O2", atMost(1)}
	vectorC = cBuild{"-O3 -mavx2 -fopenmp", atMost(1.5)}
)

var kernels = []kernel{
	{
		script: "sepia.iml", twin: "sepia", rival: plainC, passes: 60, numPy: "sepia",
		// A colour stands for its value in the channel being computed.
		fx: "#ff0000 ? 0.393*r+0.769*g+0.189*b : (#00ff00 ? 0.349*r+0.686*g+0.168*b : 0.272*r+0.534*g+0.131*b)",
	},
	{script: "sepia_columns.iml", twin: "sepia_columns", rival: plainC, passes: 8},
	{script: "sepia.imagen", twin: "sepia", rival: plainC, passes: 60},
	{
		script: "convolve.iml", twin: "convolve", rival: plainC, passes: 30, numPy: "convolve",
		fx: "i==0 || j==0 || i==w-1 || j==h-1 ? 0 : " +
			"(12*u-p[-1,-1]-p[0,-1]-p[1,-1]-p[-1,0]-p[1,0]-p[-1,1]-p[0,1]-p[1,1])/4",
	},
	{
		script: "mandelbrot.iml", twin: "mandelbrot", rival: plainC, passes: 3, scaling: atLeast(1.7), numPy: "mandelbrot",
		fx: "cr=i*(3.2/w)-2.2; ci=j*(3.2/w)-1.2; zr=0; zi=0; nn=0; " +
			"while(nn<32 && zr*zr+zi*zi<=4, tt=zr*zr-zi*zi+cr; zi=2*zr*zi+ci; zr=tt; nn=nn+1); 7*nn/255",
	},
}

var vectorKernels = []kernel{
	{script: "invert.iml", twin: "invert", rival: vectorC, passes: 300},
	{script: "sepia.iml", twin: "sepia", rival: vectorC, passes: 300},
	{script: "sepia.imagen", twin: "sepia", rival: vectorC, passes: 300},
	{script: "blend.iml", twin: "blend", rival: vectorC, passes: 300},
	{script: "threshold.iml", twin: "threshold", rival: vectorC, passes: 300},
	{script: "convolve.iml", twin: "convolve", rival: vectorC, passes: 200},
}
