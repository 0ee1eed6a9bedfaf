function f(a) { let sum = 0; for (let i = 0; i < 100; i++) sum = (sum + (a[i] & 0xff)) | 0; return sum; }
