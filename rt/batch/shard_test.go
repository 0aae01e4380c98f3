package batch

import (
	"fmt"
	"strings"
	"testing"
)

func TestAutomaticShares(t *testing.T) {
	const slurm = "SLURM_ARRAY_TASK_"
	for settings, want := range map[string]string{
		"JOB_COMPLETION_INDEX=0":        "share 1",
		"AWS_BATCH_JOB_ARRAY_INDEX=3":   "share 4",
		"*ID=0 *MIN=0 *COUNT=4":         "share 1",
		"*ID=4 *MIN=1 *COUNT=4":         "share 4",
		"*ID=30 *MIN=10 *STEP=10":       "share 3",
		"*ID=4":                         "share 1",
		"*ID=3 *MIN=3 *COUNT=1":         "needs an array of 4 tasks, not 1",
		"*ID=0 *MIN=1":                  "has no share",
		"JOB_COMPLETION_INDEX=4":        "has no share for JOB_COMPLETION_INDEX=4",
		"AWS_BATCH_JOB_ARRAY_INDEX=one": "needs a whole number",
		"OTHER=1":                       "needs one of the variables",
	} {
		t.Run(settings, func(t *testing.T) {
			for _, name := range append([]string{slurm + "MIN", slurm + "COUNT", slurm + "STEP"}, taskVariables...) {
				t.Setenv(name, "")
			}
			for setting := range strings.FieldsSeq(strings.ReplaceAll(settings, "*", slurm)) {
				name, value, _ := strings.Cut(setting, "=")
				t.Setenv(name, value)
			}
			var s shard
			if err := s.set("auto/4"); !strings.Contains(fmt.Sprint(err, " share ", s.k), want) {
				t.Errorf("got share %d and %v, want %s", s.k, err, want)
			}
		})
	}
}
