import './base.css';
import './print.css';
import DashboardFrame from './frame/DashboardFrame.vue';

window.pathdelay = DashboardFrame;
