extern double tpk_tune[80];
#define TU(k) tpk_tune[k]
#define TF(k) ((float)tpk_tune[k])
